package org.calibrationlock.calock.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.security.KeyStore;
import org.calibrationlock.calock.EndToEnd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A store among several users, or on a file system that lacks what a save needs. */
@EnabledOnOs(OS.LINUX)
class SharedStoreIT extends EndToEnd {
  private static final String DELETE = " -delete -alias mykey $A";

  @Test
  void fileSystemWithNoLocksOrNoReplaceIsNamedAndLeftAsItWas() throws Exception {
    byte[] before = Files.readAllBytes(file("a.p12"));

    sh(failing("fcntl", "ENOLCK", "/.a.p12.lock") + DELETE).fails(3, "has no locks");
    sh(failing("/^rename", "EEXIST", "/.a.p12.tmp") + DELETE).fails(3, "cannot replace a file");
    sh(failing("fsync", "EIO", "/.a.p12.tmp") + DELETE).fails(3, "Input/output error");
    assertThat(file("a.p12")).hasBinaryContent(before);
    assertThat(files()).isEmpty();
  }

  @Test
  void folderThatFailsToSyncFailsTheCommandAndKeepsTheSavedStore() throws Exception {
    String calock = failing("fsync", "EIO", "");

    sh(calock + DELETE).fails(3, "a.p12: it is written in full", "Input/output error");
    sh(calock + " -storepasswd $A -new second").fails(3, "the new password is in force");

    assertThat(KeyStore.getInstance(file("a.p12").toFile(), "second".toCharArray()).size())
        .isZero();
    assertThat(files()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"EINVAL", "EOPNOTSUPP"})
  void fileSystemThatCannotSyncAFolderStillSaves(String error) throws Exception {
    sh(failing("fsync", error, "") + DELETE).ok();

    assertThat(support.resolve("trace")).content().contains("INJECTED");
    assertThat(KeyStore.getInstance(file("a.p12").toFile(), PASSWORD.toCharArray()).size())
        .isZero();
  }

  /** Returns a calock for which one system call fails on the test's folder, or on a file in it. */
  private String failing(String call, String error, String file) throws Exception {
    assumeTrue(onPath("strace"), "this test needs strace");
    return "strace -f -qq -o %s -P %s -e trace=%s -e inject=%s:error=%s calock"
        .formatted(support.resolve("trace"), folder.toRealPath() + file, call, call, error);
  }

  @Test
  void saveByAnotherUserNeverShutsTheOwnerOut() throws Exception {
    String as =
        "setpriv --reuid 60002 --regid 60002 --groups 60000 java -XX:-UsePerfData -jar c.jar";
    assumeTrue(
        sh("chmod 777 . && install -m 644 \"$JAR\" c.jar && chown 60001:60001 a.p12 && chmod 600 a.p12"
                    + " && setfacl -m u:60002:rw a.p12 && "
                    + as
                    + " -version")
                .status
            == 0,
        "this test needs root, setpriv and setfacl");
    sh(as + DELETE).fails(3, "could not read it after a save");

    sh("setfacl -b a.p12 && chgrp 60000 a.p12 && chmod 660 a.p12 && install -m 644 /dev/null .a.p12.lock")
        .ok();
    sh(as + DELETE).fails(3, "another user's", ".a.p12.lock");
    assertThat(sh("rm .a.p12.lock && " + as + DELETE + " && stat -c '%g %a' a.p12").ok().out)
        .isEqualTo("60000 660\n");
  }
}
