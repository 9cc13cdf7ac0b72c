package org.calibrationlock.conformance.vectors;

import org.calibrationlock.conformance.vectors.Draft.Entry;

/** The {@code .cry} and {@code .key} files of the paper's program. */
final class FileVectors {
  private static final String SIGNS = "[1, -1, -1, 1, -1, 1, 1]";
  private static final String TERMS =
      "[[1, 2, 3], [1, 4, 5], [1, 6, 7], [2, 4, 6], [2, 5, 7], [3, 4, 7], [3, 5, 6]]";
  private static final String CRY =
      "[\\\n  2,  3,  \"m\",\n  " + SIGNS + ",\n  " + TERMS + ",\n]\n";
  private static final String KEY = "[\\\n  [[4, 6], [2, 4]],\n]\n";

  private FileVectors() {}

  private static Entry add(Draft draft, Flaw flaw, String comment, String encoding, String text) {
    return draft.add(flaw, comment, Draft.GENERATOR).with("encoding", encoding).with("text", text);
  }

  /** Each row is a comment, an encoding and a text with the same meaning as {@code clean}. */
  private static String[][] savedForms(String clean) {
    return new String[][] {
      {"as the program writes it", "UTF-8", clean},
      {"CRLF", "UTF-8", clean.replace("\n", "\r\n")},
      {"a byte-order mark", "UTF-8", "\uFEFF" + clean},
      {"UTF-16, little-endian", "UTF-16LE", "\uFEFF" + clean},
      {"UTF-16, big-endian", "UTF-16BE", "\uFEFF" + clean},
      {"one line with no spaces", "UTF-8", clean.replaceAll("[\\\\\\s]", "").replace(",]", "]")},
      {"a trailing comma in every list", "UTF-8", clean.replaceAll("(\\d)]", "$1,]")}
    };
  }

  static Draft cryFile() {
    Draft draft =
        new Draft(
            "cry_file",
            "CryFile",
            "cry_file",
            "Reading .cry files. The file is the text in the given encoding.");
    for (String[] saved : savedForms(CRY)) {
      add(draft, Flaw.SAVED_TEXT, saved[0], saved[1], saved[2])
          .with("nextStage", 2)
          .with("level", 3)
          .with("base", "m")
          .with("terms", TERMS.replaceAll("\\D", "").replaceAll("\\d", "0$0"))
          .with("signs", "96");
    }
    Object[][] changes = {
      {Flaw.EVALUATED, "\"m\"", "str(1)"},
      {Flaw.EVALUATED, "\"m\"", "\"m\" + \"n\""},
      {Flaw.EVALUATED, SIGNS, "[1] * 7"},
      {Flaw.EVALUATED, "  2,", "  1 + 1,"},
      {Flaw.EVALUATED, "[1, -1,", "[True, -1,"},
      {Flaw.EVALUATED, ",\n]\n", ",\n] and 1\n"},
      {Flaw.FILE_SYNTAX, "  2,", "  1,"},
      {Flaw.FILE_SYNTAX, "  2,", "  5,"},
      {Flaw.FILE_SYNTAX, "  3,", "  2,"},
      {Flaw.FILE_SYNTAX, "  3,", "  4,"},
      {Flaw.FILE_SYNTAX, "  3,", "  11,"},
      {Flaw.FILE_SYNTAX, "\"m\"", "\"m"},
      {Flaw.FILE_SYNTAX, "[1, -1,", "[0, -1,"},
      {Flaw.FILE_SYNTAX, "[1, -1,", "[1.0, -1,"},
      {Flaw.FILE_SYNTAX, "[1, -1,", "[-1,"},
      {Flaw.FILE_SYNTAX, "[1, -1,", "[1, 1, -1,"},
      {Flaw.FILE_SYNTAX, "[1, 2, 3]", "[1, 2]"},
      {Flaw.FILE_SYNTAX, "[1, 2, 3]", "[[1, 2, 3]]"},
      {Flaw.FILE_SYNTAX, ",\n]\n", ", 0]\n"},
      {Flaw.TRUNCATED, ",\n]\n", ",\n"},
      {Flaw.POINT_RANGE, "[1, 2, 3]", "[1, 2, 259]"},
      {Flaw.POINT_RANGE, "[1, 2, 3]", "[1, 2, 4294967299]"},
      {Flaw.POINT_RANGE, "[1, 2, 3]", "[-1, 2, 3]"},
      {Flaw.TERM_ORDER, "[1, 2, 3]", "[2, 1, 3]"},
      {Flaw.PAIR_COVERED_TWICE, "[3, 5, 6]", "[3, 5, 7]"}
    };
    addChanged(draft, CRY, changes);
    return draft;
  }

  static Draft keyFile() {
    Draft draft =
        new Draft(
            "key_file",
            "KeyFile",
            "key_file",
            "Reading .key files. The file is the text in the given encoding.");
    for (String[] saved : savedForms(KEY)) {
      add(draft, Flaw.SAVED_TEXT, saved[0], saved[1], saved[2])
          .with("key", AlgebraVectors.explicit(4, 6, 2, 4));
    }
    Object[][] changes = {
      {Flaw.EVALUATED, "[4, 6]", "[2 * 2, 6]"},
      {Flaw.EVALUATED, "[4, 6]", "list((4, 6))"},
      {Flaw.FILE_SYNTAX, "[4, 6], [2, 4]", ""},
      {Flaw.FILE_SYNTAX, "[[4, 6], [2, 4]]", "[4, 6], [2, 4]"},
      {Flaw.FILE_SYNTAX, "[4, 6]", "[4]"},
      {Flaw.FILE_SYNTAX, "[4, 6]", "[4, 6, 2]"},
      {Flaw.FILE_SYNTAX, "], [", "] ["},
      {Flaw.TRUNCATED, ",\n]\n", ""},
      {Flaw.KEY_ENCODING, "[4, 6]", "[4, 4]"},
      {Flaw.KEY_ENCODING, "[4, 6]", "[4, 5]"},
      {Flaw.KEY_ENCODING, "[4, 6]", "[1, 3]"},
      {Flaw.POINT_RANGE, "[4, 6]", "[0, 6]"},
      {Flaw.POINT_RANGE, "[4, 6]", "[4, 1024]"},
      {Flaw.POINT_RANGE, "[4, 6]", "[4, 65542]"}
    };
    addChanged(draft, KEY, changes);
    return draft;
  }

  /** Each row is a flaw, a part of the clean text, and what takes its place. */
  private static void addChanged(Draft draft, String clean, Object[][] changes) {
    add(draft, Flaw.TRUNCATED, "an empty file", "UTF-8", "").invalid();
    for (Object[] change : changes) {
      String comment = ("<" + change[2] + "> for <" + change[1] + ">").replaceAll("\\s+", " ");
      add(
              draft,
              (Flaw) change[0],
              comment,
              "UTF-8",
              clean.replace((String) change[1], (String) change[2]))
          .invalid();
    }
  }
}
