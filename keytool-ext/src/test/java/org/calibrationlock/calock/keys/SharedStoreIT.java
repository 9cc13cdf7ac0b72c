package org.calibrationlock.calock.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import org.calibrationlock.calock.EndToEnd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A store among several users, or on a file system that lacks what a save needs. */
@EnabledOnOs(OS.LINUX)
class SharedStoreIT extends EndToEnd {
  /** Has the C library answer as such a file system does. */
  private static final String LACKING =
      """
      #define _GNU_SOURCE
      #include <dlfcn.h>
      #include <errno.h>
      #include <linux/fcntl.h>
      #ifdef LOCKS
      int fcntl(int file, int command, void *argument) {
        if (command == F_SETLK || command == F_SETLKW) return errno = ENOLCK, -1;
        return ((int (*)(int, int, ...)) dlsym(RTLD_NEXT, "fcntl"))(file, command, argument);
      }
      int fcntl64(int file, int command, void *argument) { return fcntl(file, command, argument); }
      #else
      int rename(const char *from, const char *to) { return errno = EEXIST, -1; }
      #endif
      """;

  private static final String DELETE = " -delete -alias mykey $A";

  @Test
  void fileSystemWithNoLocksOrNoReplaceIsNamedAndLeftAsItWas() throws Exception {
    Files.writeString(support.resolve("lacking.c"), LACKING);
    String build = "cd " + support + " && cc -shared -fPIC lacking.c -ldl ";
    assumeTrue(sh(build + "-DLOCKS -o locks.so && " + build + "-o replace.so").status == 0);
    byte[] before = Files.readAllBytes(file("a.p12"));

    sh("LD_PRELOAD=" + support + "/locks.so calock" + DELETE).fails(3, "has no locks");
    sh("LD_PRELOAD=" + support + "/replace.so calock" + DELETE).fails(3, "cannot replace a file");
    assertThat(file("a.p12")).hasBinaryContent(before);
    assertThat(files()).isEmpty();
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
