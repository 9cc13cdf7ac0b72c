/**
 * The paper's algebra, for studying or checking it. Encrypting data needs nothing from here except
 * {@link org.calibrationlock.algebra.Level}, and nothing here gives secrecy.
 *
 * <p>A level has numbered <em>points</em>, and a <em>term</em> is a set of three of them. A
 * <em>primary</em> is a list of terms that contains each pair of points exactly once (a Steiner
 * triple system). A <em>calibration</em> adds a sign to each term, and the signs carry the data. A
 * <em>rotation</em> swaps two points and negates one, and a <em>lock</em> is a series of rotations.
 *
 * <pre>{@code
 * Calibration message = Calibration.of(Primary.first(Level.MIN), new byte[] {0b0101_0110});
 * Lock lock = Lock.of(Level.MIN, List.of(new Rotation(2, 4)));
 * Calibration unlocked = lock.inverse().apply(lock.apply(message));
 * }</pre>
 *
 * <p>Every type is immutable and safe to share between threads.
 */
@NullMarked
package org.calibrationlock.algebra;

import org.jspecify.annotations.NullMarked;
