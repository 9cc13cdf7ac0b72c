package org.calibrationlock.conformance.vectors;

import java.util.Locale;

/** The flags of the vector files: each names a bug that its cases would catch. */
enum Flaw {
  BASIC("BASIC", "An ordinary input."),
  RECORDED("BASIC", "The expected bytes come from another program than ours."),
  SIGN_PARITY("WRONG_PRIMITIVE", "Each swap that sorts a turned term must flip its sign."),
  ROTATION_DIRECTION(
      "WRONG_PRIMITIVE", "(i, j) sends e_i to e_j and e_j to -e_i; (j, i) is its inverse."),
  ROTATION_ORDER(
      "WRONG_PRIMITIVE",
      "The rotations of a lock apply first to last, and are undone last to first."),
  TWO_BYTE_POINTS(
      "EDGE_CASE", "Points take one unsigned byte up to level 8, and two at levels 9 and 10."),
  LOCK_DRAW(
      "WRONG_PRIMITIVE",
      "A seeded lock uses unsigned draws, the label of its parity and the whole exchange."),
  PAIR_COVERED_TWICE("MISSING_STEP", "Terms from outside must cover each pair of points once."),
  TERM_ORDER("MISSING_STEP", "Terms, and the points within each, must ascend."),
  POINT_RANGE("MISSING_STEP", "A point must be one of the level's."),
  SPARE_BITS("MALLEABILITY", "The bits after the last sign must be 0."),
  BAD_HEADER(
      "MISSING_STEP", "The magic, version, suite, level and pass number must each be known."),
  WRONG_PASS("AUTH_BYPASS", "A stage takes only the pass that comes before it."),
  WRONG_MODE(
      "CONFIDENTIALITY",
      "A stage takes only its own suite. Sealed mode never takes a Textbook pass."),
  OWN_AND_EXCHANGE(
      "AUTH_BYPASS",
      "An own message cannot enter an exchange, and no pass of an exchange opens as own."),
  TRUNCATED("MISSING_STEP", "The input is cut short, or has bytes added."),
  KEY_ENCODING(
      "MISSING_STEP", "A key is 32 bytes, or 0x01 and rotations of one parity that the level has."),
  EXPLICIT_KEY_IN_SEALED("CONFIDENTIALITY", "Sealed mode takes seeded keys only."),
  WRONG_KEY("AUTH_BYPASS", "The pass is for another key."),
  WRONG_EXCHANGE("CONFIDENTIALITY", "Stage 3 answers only the exchange that its caller names."),
  WRONG_PEER("AUTH_BYPASS", "The other side's fingerprint must be the accepted one."),
  BAD_PUBLIC_KEY(
      "MISSING_STEP",
      "A public key or an encapsulation with a bad modulus or a low-order point is refused."),
  ALTERED_LATCH("AUTH_BYPASS", "Every byte of a latch is bound to the challenge or the release."),
  SECRET_UNUSED(
      "MISSING_STEP", "The signs that come back at stage 4 are part of the pre-shared key."),
  DETACHED_BOX("EDGE_CASE", "Stages 2 and 3 copy what follows the latch, unread."),
  ASSOCIATED_DATA("AUTH_BYPASS", "The associated data is part of the box's context."),
  WRONG_COMMITMENT("AUTH_BYPASS", "The commitment must be checked, and before any chunk."),
  CHUNK_BOUNDARY(
      "EDGE_CASE", "The last chunk is always shorter than a full one, and may be empty."),
  CHUNK_COUNTER(
      "WRONG_PRIMITIVE",
      "The whole number of a chunk goes into its nonce, and not just the last byte."),
  CHUNK_ORDER("AUTH_BYPASS", "Chunks that are reordered, repeated or missing are refused."),
  ENDS_ON_FULL_CHUNK("AUTH_BYPASS", "A box that ends on a full chunk is truncated."),
  ALTERED_CHUNK("AUTH_BYPASS", "No byte of a chunk comes out before its tag is checked."),
  FALLBACK("AUTH_BYPASS", "A side with a seed refuses suite 1, and one without refuses suite 7."),
  SEED_UNUSED(
      "CONFIDENTIALITY",
      "The locks and secrets of suite 7 come from the key and the seed together."),
  WRONG_SEED("AUTH_BYPASS", "The pass is for another seed of the same key."),
  SEED_REUSED(
      "AUTH_BYPASS",
      "A seed locks one message, and answers one latch, however often. A refused latch does not use it up."),
  FIRST_CHALLENGE("AUTH_BYPASS", "The first challenge must open with the sender's long-term key."),
  SECOND_CHALLENGE(
      "CONFIDENTIALITY",
      "The second challenge must open with the one-time key, and binds the first."),
  WRONG_PSK(
      "AUTH_BYPASS", "The release needs both proofs, as given for this front, and the secret."),
  LOW_ORDER_SHARE(
      "MISSING_STEP",
      "An encapsulation whose X25519 share has low order is refused, though it would open."),
  UNUSUAL_POINT(
      "EDGE_CASE",
      "Any other X25519 value is taken as RFC 7748 says, and any coefficient below q."),
  CODE_COVERS_LATCH("AUTH_BYPASS", "The code covers every byte of both latches."),
  LEADING_ZEROS("EDGE_CASE", "A code keeps its leading zeros."),
  TYPED_CODE("AUTH_BYPASS", "A typed code has all 30 ASCII digits. Spaces and dashes are ignored."),
  FRAME_LENGTH("MISSING_STEP", "A frame has at most 2 MiB, and holds exactly its value."),
  CONNECTION_CUT("MISSING_STEP", "A connection that ends early is never a success."),
  LASTING("MALLEABILITY", "lasting is 0 or 1, and is part of the live code."),
  BROKEN_PLEDGE("AUTH_BYPASS", "The receiver shows no code until the pledge fits its hash."),
  DECLINED(
      "CONFIDENTIALITY",
      "A side that does not accept the other sends neither frame 4 nor frame 5."),
  FALSE_READY("CONFIDENTIALITY", "The box leaves only after the right ready."),
  FALSE_RECEIPT("AUTH_BYPASS", "The sender reports success only on the right done."),
  BOX_FRAMES("EDGE_CASE", "The box may be cut anywhere, and ends at the first empty frame."),
  ENVELOPE(
      "EDGE_CASE",
      "A message has a size, which is only a forecast, and a name of at most 1,024 bytes of UTF-8."),
  KEYRING(
      "AUTH_BYPASS",
      "A keyring locks with its current key, and opens with the one that the latch names."),
  ANYONE_WROTE_IT(
      "AUTH_BYPASS", "Anyone can write suite 8, so the four stages and open own refuse it."),
  PRIVATE_KEY_ELSEWHERE("AUTH_BYPASS", "A private key opens suite 8, and nothing else."),
  NO_SLOTS("MISSING_STEP", "A pass of suite 8 has 1 to 255 slots."),
  SLOT_ORDER(
      "MALLEABILITY", "Slots strictly ascend by their whole fingerprints, as unsigned bytes."),
  NOT_A_RECEIVER("AUTH_BYPASS", "A reader opens only the slot with its own fingerprint."),
  OWN_SLOT_ALONE("EDGE_CASE", "A reader opens no other slot, and the count is unsigned."),
  ALTERED_SLOT(
      "AUTH_BYPASS", "A slot is HPKE base mode, bound to the exchange and to its fingerprint."),
  SLOTS_CHECK("MALLEABILITY", "The check covers every slot, and all of it is compared."),
  PAIR_ENCODING(
      "MISSING_STEP", "A public or a private key has one encoding, with X-Wing's identifier."),
  PEM_SYNTAX(
      "MISSING_STEP", "A key file holds whole, valid public keys, and none is ever skipped."),
  MESSAGE_LIMIT("EDGE_CASE", "A padding refuses a message that it cannot carry."),
  TERMINATOR(
      "EDGE_CASE", "The terminator is written if 7 or more bits remain, and a reader stops at it."),
  BLOCK_COUNT(
      "MISSING_STEP", "A pass has one or more whole blocks, and with CalCryptPadding exactly one."),
  FILL_COUNT("EDGE_CASE", "The count is less than c, fits in the data, and leaves whole bytes."),
  RANDOM_FILL(
      "MISSING_STEP", "Fill, and the signs of all-even terms, come from the random source."),
  SAVED_TEXT(
      "EDGE_CASE",
      "A file reads the same in another encoding, or with other line ends and spacing."),
  EVALUATED("AUTH_BYPASS", "A file is parsed, never evaluated."),
  FILE_SYNTAX(
      "MISSING_STEP", "A file has exactly the fields of its layout, each within its range.");

  final String bugType;
  final String description;

  Flaw(String bugType, String description) {
    this.bugType = bugType;
    this.description = description;
  }

  /** Returns the name in the files, such as SignParity. */
  String flag() {
    StringBuilder flag = new StringBuilder();
    for (String word : name().split("_", -1)) {
      flag.append(word.charAt(0)).append(word.substring(1).toLowerCase(Locale.ROOT));
    }
    return flag.toString();
  }
}
