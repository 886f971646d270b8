package dev.svals.io.internal.bytes;

import dev.svals.io.internal.limits.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip file. The checksum of each member that is read is verified. */
final class ZipArchive extends Archive {
  private final ZipFile zip;
  private final UnpackLimit limit;
  private final List<String> names;

  /** The entries from the index {@code next} on. */
  private Iterator<? extends ZipEntry> rest;

  private int next;

  ZipArchive(Path file, UnpackLimit limit) throws IOException {
    this.limit = limit;
    try {
      zip = openZip(file);
    } catch (ZipException damage) {
      throw new Failure("the zip file is truncated, damaged or encrypted: " + damage.getMessage());
    }
    try {
      requireFew(zip.size());
      ZipEndRecord.requireOwn(file);
    } catch (Failure | IOException refusal) {
      zip.close();
      throw refusal;
    }
    names = zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    rest = zip.entries().asIterator();
  }

  private static ZipFile openZip(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException perhapsNotUtf8) {
      return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    }
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public InputStream open(int place) throws IOException {
    ZipEntry entry = list(place);
    limit.require(entry.getSize());
    return limit.watch(
        new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
          @Override
          public int read(byte[] bytes, int from, int most) throws IOException {
            int count = super.read(bytes, from, most);
            if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
              throw new ZipException("its checksum is wrong");
            }
            return count;
          }
        });
  }

  /**
   * Advances the listing to a member. Of several with one name, ZipFile opens the one that it has
   * listed last; the checksum would show if it did not.
   */
  private ZipEntry list(int place) {
    if (place < next) {
      rest = zip.entries().asIterator();
      next = 0;
    }
    while (true) {
      ZipEntry entry = rest.next();
      if (!entry.isDirectory() && next++ == place) {
        return entry;
      }
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
