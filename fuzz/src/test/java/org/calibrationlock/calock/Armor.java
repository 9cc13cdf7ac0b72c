package org.calibrationlock.calock;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.calibrationlock.calock.pass.PassInput;
import org.calibrationlock.calock.terminal.Failure;
import org.calibrationlock.internal.armor.ArmorReader;
import org.calibrationlock.internal.armor.ArmorWriter;

/** Drives calock's reader of saved passes, for the fuzz targets. */
public final class Armor {
  private Armor() {}

  public static byte[] write(byte[] pass) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    ArmorWriter writer = new ArmorWriter(text);
    writer.write(pass);
    writer.finish();
    return text.toByteArray();
  }

  /** Reads all of a saved pass as calock does, and returns whether it was taken. */
  public static boolean accepts(byte[] saved) throws IOException {
    try {
      PassInput pass =
          new PassInput(new ByteArrayInputStream(saved), "input", ArmorReader.FIRST_PASS);
      pass.hasBox();
      pass.rest().transferTo(OutputStream.nullOutputStream());
      return pass.isAlone();
    } catch (Failure documented) {
      return false;
    }
  }
}
