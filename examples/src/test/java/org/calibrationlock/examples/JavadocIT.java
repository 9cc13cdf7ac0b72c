package org.calibrationlock.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.calibrationlock.examples.Programs.ROOT;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the Javadoc of the exported packages to the code. */
class JavadocIT {
  private static final Pattern SAMPLE =
      Pattern.compile("<pre>\\{@code(.*?)}</pre>", Pattern.DOTALL);

  /** These samples wait for the other side of a connection, so they are only compiled. */
  private static final Set<String> NEED_A_PEER = Set.of("LiveSender.java", "LiveReceiver.java");

  /** What the samples take for granted, and leave to their reader. */
  private static final String GIVEN =
      """
      static SecretKey key = RotationKey.generate(new SecureRandom());
      static SecretKey newKey = RotationKey.generate(new SecureRandom());
      static SecretKey oldKey = key, alicesKey = key, bobsKey = newKey, bobsSecretKey = newKey;
      static Fingerprint alicesFingerprint = Fingerprint.of(alicesKey), bobsFingerprint = Fingerprint.of(bobsKey);
      static PublicKey bobsPublicKey = KeyPairs.of(bobsKey).getPublic();
      static char[] password = "a long password".toCharArray();
      static byte[] message = "Meet at noon".getBytes(UTF_8), associatedData = "users/17/email".getBytes(UTF_8);
      static byte[] stored = Encryptor.of(key).encrypt(message, associatedData), writtenWithOldKey = stored;
      static byte[] ciphertext = Encryptor.to(bobsPublicKey).encrypt(message, associatedData);
      static byte[] pass1, pass2, received;
      static String readOutByBob, host;
      static int port;
      static Path file;
      static ServerSocket server;

      static void prepare() throws Exception {
        Cipher cipher = Cipher.getInstance("CalibrationLock", new CalibrationLockProvider());
        cipher.init(Cipher.ENCRYPT_MODE, OneTimeKey.generate(alicesKey), StageSpec.lock(3));
        pass1 = cipher.doFinal(message);
        cipher.init(Cipher.ENCRYPT_MODE, OneTimeKey.generate(bobsKey), StageSpec.addLock());
        received = pass2 = cipher.doFinal(pass1);
        readOutByBob = ConfirmationCode.of(pass1, pass2).toString();
        Encryptor.of(key).encrypt(Files.write(Path.of("backup.tar"), message), Path.of("backup.clk"), new byte[0]);
        RotationKey sender = CalCrypt.senderKey(new Level(5), new SecureRandom());
        Files.write(Path.of("note1.cry"), CalCrypt.lock(new Level(5), "note", "Hi", sender, new SecureRandom()).toBytes());
      }
      """;

  @Test
  void everyPackageHasASample() throws IOException {
    assertThat(exportedSources())
        .filteredOn(source -> source.endsWith("package-info.java"))
        .hasSize(6)
        .allSatisfy(source -> assertThat(samplesIn(source)).as("%s", source).isNotEmpty());
  }

  @Test
  void everySampleCompilesAndRuns(@TempDir Path folder) throws Exception {
    // A class of its own, because a sample may declare a variable that another takes as given.
    StringBuilder program = new StringBuilder("class Samples {\n" + GIVEN);
    StringBuilder calls = new StringBuilder("Samples.prepare();\n");
    int count = 0;
    for (Path source : exportedSources()) {
      for (String sample : samplesIn(source)) {
        String name = source.getFileName().toString();
        String method = name.replaceAll("\\W", "_") + count++;
        program.append("static void " + method + "() throws Exception {" + sample + "}\n");
        if (!NEED_A_PEER.contains(name)) {
          calls.append("Samples." + method + "();\n");
        }
      }
    }
    Programs.compile(folder, program + "}\n" + calls + "System.out.println(\"all ran\");");

    assertThat(Programs.onClassPath(folder).strip()).endsWith("all ran");
  }

  @Test
  void everyPublicMethodIsDocumentedWithWhatItDeclaresOrThrows() throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    List<String> gaps = new ArrayList<>();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      JavacTask task =
          (JavacTask)
              javac.getTask(
                  null,
                  files,
                  null,
                  null,
                  null,
                  files.getJavaFileObjectsFromPaths(exportedSources()));
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          if (type instanceof ClassTree top && isPublic(top.getModifiers())) {
            findGaps(Trees.instance(task), new TreePath(new TreePath(unit), top), gaps);
          }
        }
      }
    }

    assertThat(gaps).isEmpty();
  }

  private static void findGaps(Trees trees, TreePath path, List<String> gaps) {
    ClassTree type = (ClassTree) path.getLeaf();
    boolean isInterface = type.getKind() == Tree.Kind.INTERFACE;
    for (Tree member : type.getMembers()) {
      TreePath memberPath = new TreePath(path, member);
      if (member instanceof ClassTree nested && (isInterface || isPublic(nested.getModifiers()))) {
        findGaps(trees, memberPath, gaps);
      } else if (member instanceof MethodTree method
          && (isInterface || isPublic(method.getModifiers()))) {
        String name = type.getSimpleName() + "." + method.getName();
        String doc = Objects.requireNonNullElse(trees.getDocComment(memberPath), "");
        if (doc.isEmpty() && !method.getModifiers().toString().contains("@Override")) {
          gaps.add(name + " has no Javadoc");
        }
        exceptionsOf(method)
            .filter(exception -> !doc.contains("@throws " + exception + " "))
            .forEach(exception -> gaps.add(name + " lacks @throws " + exception));
      }
    }
  }

  /**
   * Returns the exceptions that a method declares, and the usual unchecked two if it makes them.
   */
  private static Stream<String> exceptionsOf(MethodTree method) {
    return Stream.concat(
        method.getThrows().stream().map(Object::toString),
        Stream.of("IllegalArgumentException", "IllegalStateException")
            .filter(name -> String.valueOf(method.getBody()).contains("throw new " + name)));
  }

  private static boolean isPublic(ModifiersTree modifiers) {
    return modifiers.getFlags().contains(Modifier.PUBLIC);
  }

  private static List<String> samplesIn(Path source) throws IOException {
    return SAMPLE
        .matcher(Files.readString(source))
        .results()
        .map(found -> found.group(1).replaceAll("(?m)^ *\\*", ""))
        .toList();
  }

  private static List<Path> exportedSources() throws IOException {
    Path packages = ROOT.resolve("provider/src/main/java/org/calibrationlock");
    try (Stream<Path> all = Files.walk(packages)) {
      return all.filter(Files::isRegularFile)
          .filter(source -> !source.startsWith(packages.resolve("internal")))
          .sorted()
          .toList();
    }
  }
}
