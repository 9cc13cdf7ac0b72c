# The part of the launcher that only a checkout has: it builds the jar if that is missing or stale.
# shellcheck shell=sh disable=SC2034,SC2154 # It shares the launcher's variables.
# shellcheck disable=SC3013,SC3067 # Every sh in use has test -nt and -O.
jar=$here/keytool-ext/target/calock.jar
options=$here/config/calock.options

is_stale() {
  [ ! -f "$jar" ] || [ -n "$(
    cd "$here" &&
      find pom.xml provider/pom.xml provider/src/main console/pom.xml console/src/main \
        keytool-ext/pom.xml keytool-ext/src/main -newer "$jar"
  )" ]
}

if is_stale; then
  command -v mvn >/dev/null ||
    fail "calock.jar must be built, and there is no mvn command" "install Maven 3.8 or later"
  echo "calock: building calock.jar" >&2
  # Standard input and output may carry the user's data, so Maven gets neither. Some builds of it
  # print terminal escapes even in batch mode.
  if ! log=$(cd "$here" && mvn --batch-mode --quiet -Dmaven.test.skip -Dmaven.javadoc.skip \
    -Ddist.skip -pl keytool-ext -am package </dev/null 2>&1); then
    printf '%s\n' "$log" | sed "s/$(printf '\033')\[[0-9;]*m//g" >&2
    fail "the build failed" "run mvn package in the checkout to see why"
  fi
  touch "$jar" || true
fi

# Here the archives lie beside the jar, so that mvn clean takes them too.
if [ -O "${jar%/*}" ] && [ -w "${jar%/*}" ]; then
  cache=${jar%/*}/class-data
  for old in "$cache"/*.cds; do
    if [ -e "$old" ] && [ "$jar" -nt "$old" ]; then rm -rf "$old"; fi
  done
fi
