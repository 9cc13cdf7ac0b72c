package org.calibrationlock.conformance.paper;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.calibrationlock.internal.store.files.AtomicFile;

/** Writes the primaries of a census in the paper's string form: one a line, 2 million a file. */
public final class CensusFiles {
  private static final int LINES_PER_FILE = 2_000_000;

  private final Census census;
  private final Forms forms;
  private final Path folder;
  private final int files;

  /** Creates the folder and checks the names, so that a clash shows before the long search. */
  public CensusFiles(Census census, Path folder) throws IOException {
    this.census = census;
    this.forms = census.forms();
    this.folder = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    files = (forms.ranks() + LINES_PER_FILE - 1) / LINES_PER_FILE;
    for (int number = 0; number < files; number++) {
      if (Files.exists(path(number))) {
        throw new FileAlreadyExistsException(path(number).toString());
      }
    }
  }

  private Path path(int number) {
    return folder.resolve(
        String.format(
            Locale.ROOT, "points%d-forms%d-%02d.txt", forms.points(), forms.degree(), number + 1));
  }

  /** Writes the files in parallel. Reports the number of lines in each to {@code progress}. */
  public void write(LongConsumer progress) throws IOException {
    try {
      IntStream.range(0, files).parallel().forEach(number -> progress.accept(write(number)));
    } catch (UncheckedIOException e) {
      throw new IOException("cannot write to " + folder + ": " + e.getMessage(), e);
    }
  }

  private long write(int number) {
    long[] form = forms.newForm();
    byte[] line = new byte[forms.termCount() * forms.degree() + 1];
    line[line.length - 1] = '\n';
    long lines = 0;
    try (AtomicFile file = AtomicFile.create(path(number), AtomicFile.Access.KEEP_OR_DEFAULT)) {
      OutputStream output = new BufferedOutputStream(file.stream(), 1 << 20);
      for (int rank = number * LINES_PER_FILE;
          rank < Math.min(forms.ranks(), (number + 1) * LINES_PER_FILE);
          rank++) {
        if (census.isReached(rank)) {
          forms.unrank(rank, form);
          forms.writeHex(form, line);
          output.write(line);
          lines++;
        }
      }
      output.flush();
      file.commit(false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }
}
