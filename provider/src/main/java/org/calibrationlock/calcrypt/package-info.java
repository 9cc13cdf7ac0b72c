/**
 * Reads and writes the files of CalCrypt.py, the paper's program, and runs its four stages. Use it
 * only to exchange files with that program, starting at {@link
 * org.calibrationlock.calcrypt.CalCrypt}. It gives no secrecy: anyone who has the three {@code
 * .cry} files can read the message.
 *
 * <pre>{@code
 * // Answers a pass 1 that the program wrote.
 * try (InputStream input = Files.newInputStream(Path.of("note1.cry"))) {
 *   CryFile pass1 = CryFile.read(input);
 *   RotationKey key = CalCrypt.receiverKey(pass1.calibration().level(), new SecureRandom());
 *   Files.write(Path.of("note2.key"), KeyFile.toBytes(key));
 *   Files.write(Path.of("note2.cry"), CalCrypt.addLock(pass1, key).toBytes());
 * }
 * }</pre>
 */
@NullMarked
package org.calibrationlock.calcrypt;

import org.jspecify.annotations.NullMarked;
