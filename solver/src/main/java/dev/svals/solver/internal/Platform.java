package dev.svals.solver.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;

/** What this JVM runs fast. Each fact is looked up once, when first needed. */
public final class Platform {
  private Platform() {}

  /** Returns the doubles in a vector, or 0 without the Vector API. */
  public static int lanes() {
    return Lanes.COUNT;
  }

  /** Returns whether {@code Math.fma} is known to be a single instruction. */
  public static boolean hasFma() {
    return Fma.PRESENT;
  }

  private static final class Lanes {
    static final int COUNT = count();

    private static int count() {
      try {
        return Preferred.length();
      } catch (LinkageError moduleAbsent) {
        return 0;
      }
    }
  }

  /** Apart from {@link Lanes}, which must load without the module. */
  private static final class Preferred {
    static int length() {
      return DoubleVector.SPECIES_PREFERRED.length();
    }
  }

  private static final class Fma {
    static final boolean PRESENT = detect();

    private static boolean detect() {
      try {
        HotSpotDiagnosticMXBean jvm =
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
      } catch (LinkageError | IllegalArgumentException | SecurityException notHotSpot) {
        return false;
      }
    }
  }
}
