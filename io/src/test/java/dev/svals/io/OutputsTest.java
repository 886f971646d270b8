package dev.svals.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.svals.io.internal.command.CommandFailure;
import dev.svals.io.internal.command.Destination;
import dev.svals.io.internal.command.Document;
import dev.svals.io.internal.command.Outputs;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
  @TempDir Path folder;

  private final Outputs outputs = new Outputs();

  private Path add(String name, Document document) {
    Path file = folder.resolve(name);
    outputs.add(name, Destination.of(file.toString(), OutputStream.nullOutputStream(), "input"));
    outputs.put(name, document);
    return file;
  }

  @Test
  void aStreamThatFailsLeavesTheFilesUntouched() throws IOException {
    Path old = Files.writeString(add("old", Document.of("new")), "old");
    outputs.add("values", Destination.standard(OutputStream.nullOutputStream()));
    outputs.put(
        "values",
        out -> {
          throw new IOException("no space left");
        });
    assertThrows(CommandFailure.class, outputs::write);
    assertEquals("old", Files.readString(old));
    assertArrayEquals(new String[] {"old"}, folder.toFile().list());
  }

  @Test
  void aFileThatCannotTakeItsPlacePutsTheOthersBack() throws IOException {
    Path old = Files.writeString(add("old", Document.of("new")), "old");
    add("fresh", Document.of("new"));
    add("blocked", out -> Files.createDirectories(folder.resolve("blocked/inside")));
    assertThrows(CommandFailure.class, outputs::write);
    assertEquals("old", Files.readString(old));
    assertEquals(Set.of("old", "blocked"), Set.of(folder.toFile().list()));
  }

  @Test
  void aNameThatPromisesAnotherFormatIsNoted() {
    assertEquals("V.mat is written as CSV, whatever its name says", Outputs.misnamed("V.mat"));
    assertEquals(
        "p.PNG is written as SVG, whatever its name says", Outputs.misnamed("p.PNG", "SVG"));
    for (String name : List.of("V.csv", "V.NPY", "V.mtx", "V.txt", "mat", "-")) {
      assertNull(Outputs.misnamed(name));
    }
  }
}
