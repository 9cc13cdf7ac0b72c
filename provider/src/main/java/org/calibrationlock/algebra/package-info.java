/**
 * The paper's algebra: calibrations, and the rotations that turn them. Nothing here is secret or
 * gives secrecy. Every type is immutable and safe to share between threads.
 */
@NullMarked
package org.calibrationlock.algebra;

import org.jspecify.annotations.NullMarked;
