package dev.svals.io.internal.bytes;

import dev.svals.io.internal.limits.Failure;
import dev.svals.io.internal.limits.Limits;
import dev.svals.io.internal.limits.ReadingMeter;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarFile;

/** A tar file. */
final class TarArchive extends Archive {
  private static final int BLOCK = 512;

  private final TarFile tar;
  private final UnpackLimit limit;
  private final List<TarArchiveEntry> entries = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> links = new ArrayList<>();

  TarArchive(Path file, UnpackLimit limit) throws IOException {
    this.limit = limit;
    try {
      if (Files.size(file) > (long) BLOCK * Limits.MEMBERS) {
        requireFew(count(file));
      }
      tar = new TarFile(file);
    } catch (Failure | CancellationException clear) {
      throw clear;
    } catch (IOException | RuntimeException damage) {
      throw new Failure("the tar file is truncated or damaged");
    }
    long end = 0;
    for (TarArchiveEntry entry : tar.getEntries()) {
      end = Math.max(end, entry.getDataOffset() + (entry.getSize() + BLOCK - 1) / BLOCK * BLOCK);
      if (entry.isLink() || entry.isSymbolicLink()) {
        links.add(entry.getName());
      } else if (entry.isFile()) {
        entries.add(entry);
        names.add(entry.getName());
      }
    }
    // A whole file ends with a block of zeros.
    if (Files.size(file) < end + BLOCK) {
      tar.close();
      throw new EOFException();
    }
  }

  /** Counts the members up to just past the limit, since the library would hold them all. */
  private static int count(Path file) throws IOException {
    try (TarArchiveInputStream in =
        new TarArchiveInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      int count = 0;
      while (count <= Limits.MEMBERS && in.getNextEntry() != null) {
        ReadingMeter.stopIfInterrupted();
        count++;
      }
      return count;
    }
  }

  @Override
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  @Override
  public List<String> links() {
    return links;
  }

  @Override
  public InputStream open(int place) throws IOException {
    return limit.watch(tar.getInputStream(entries.get(place)));
  }

  @Override
  public void close() throws IOException {
    tar.close();
  }
}
