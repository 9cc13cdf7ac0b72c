package org.calibrationlock.calock.pass;

import org.calibrationlock.internal.armor.ArmorProblem;

/** Tells the user what to do about a file from which no pass could be read. */
final class ArmorHints {
  private ArmorHints() {}

  static String of(ArmorProblem problem) {
    return switch (problem) {
      case EMPTY -> "check how it was saved or written";
      case MANGLED ->
          "have it written again with -rfc, which survives both, or with -out in place of >";
      case NESTED_TOO_DEEP -> "save the innermost mail, or the pass, in a file of its own";
      case TOO_MUCH_OTHER_DATA -> "save the pass alone in a file";
      case SEVERAL_PASSES -> "save each pass in a file of its own, and give the one that you mean";
      case NUMBER_MISSING -> "give the file that does";
      case GAP_TOO_LONG, CUT_SHORT, DAMAGED, NO_BEGIN_LINE ->
          "save the whole text again, from the BEGIN line to the END line, or have it sent as an attachment";
      case QUOTED_PRINTABLE ->
          "save the whole mail with its header, or copy the pass from where the mail program shows it";
      case NO_PASS ->
          "a pass is what calock wrote, with -encrypt or for the other side; a .cry file goes to -calcrypt";
      case UNKNOWN_ENCODING -> "save the pass from the mail program, as text or as its attachment";
      case ARCHIVE -> "unpack the pass, or save it as plain text";
      case OUTLOOK -> "save the mail as text or as .eml, or save its attachment";
      case ENCODED_TWICE -> "save the whole mail with its header, or save its attachment";
      case BINARY_IN_TEXT ->
          "save the pass alone, or have it written with -rfc, which survives mail";
      case MARKER_ALONE -> "copy the pass alone, with nothing added to its lines";
      case QUOTED -> "save it from the mail that first brought it, not from a reply";
      case OPENPGP -> "open it in the mail program or with gpg, and save the pass from there";
      case SMIME ->
          "open it in the mail program, and save the pass from there, as text or as its attachment";
    };
  }
}
