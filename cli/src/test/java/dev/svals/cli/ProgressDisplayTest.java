package dev.svals.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.svals.cli.internal.terminal.Messages;
import dev.svals.solver.Progress;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressDisplayTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void longWorkShowsABarOnATerminalAndOnlyThere(boolean terminal) throws InterruptedException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setProperty("svals.terminal", String.valueOf(terminal));
    try (Messages messages = new Messages(new PrintStream(err, true, StandardCharsets.UTF_8))) {
      for (int step = 0; step < (terminal ? 200 : 12) && err.size() == 0; step++) {
        messages.progress().update(Progress.Stage.SOLVING, 0.5);
        Thread.sleep(100);
      }
    } finally {
      System.clearProperty("svals.terminal");
    }
    assertEquals(terminal, err.toString(StandardCharsets.UTF_8).contains("solving"));
  }

  @Test
  void theBarOfManyMatricesCountsThem() throws InterruptedException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setProperty("svals.terminal", "true");
    try (Messages messages = new Messages(new PrintStream(err, true, StandardCharsets.UTF_8))) {
      for (int step = 0; step < 200 && err.size() == 0; step++) {
        messages.progress().count(3, 32);
        Thread.sleep(100);
      }
    } finally {
      System.clearProperty("svals.terminal");
    }
    assertTrue(err.toString(StandardCharsets.UTF_8).contains("3/32"));
  }

  @Test
  void aResultOnTheSameTerminalStartsOnAClearedLine() throws Exception {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    System.setProperty("svals.terminal", "true");
    System.setProperty("svals.terminalOutput", "true");
    try (Messages messages = new Messages(new PrintStream(screen, true, StandardCharsets.UTF_8))) {
      OutputStream out = messages.progress().sharingTerminal(screen);
      for (int step = 0; step < 200 && screen.size() == 0; step++) {
        messages.progress().count(3, 32);
        Thread.sleep(100);
      }
      out.write("res".getBytes(StandardCharsets.UTF_8));
      messages.progress().count(4, 32);
      Thread.sleep(400);
      out.write("ult\n".getBytes(StandardCharsets.UTF_8));
    } finally {
      System.clearProperty("svals.terminal");
      System.clearProperty("svals.terminalOutput");
    }
    assertTrue(screen.toString(StandardCharsets.UTF_8).contains("   \rresult\n"));
  }
}
