# Runs inside `isabelle env`, where the user's settings have been read and are not read again.
# Arguments: none, to print the version; or CACHE, TEMPORARY and the arguments of `isabelle build`.

changeset="$("$ISABELLE_TOOL" version -i 2>/dev/null)"
printf 'flowcert-version\t%s\t%s\t%s\n' "$ISABELLE_IDENTIFIER" "$changeset" "$ML_SYSTEM"
[ "$#" -gt 0 ] || exit 0

# Heaps of our own keep the user's clean, and a plain `isabelle build` of a certificate from
# replacing the built library. Whoever has built HOL among their own heaps would wait long for
# another copy, so those are used as they are.
if ! compgen -G "$ISABELLE_HEAPS/*/HOL" >/dev/null; then
  export ISABELLE_HEAPS="$1/heaps/${ISABELLE_IDENTIFIER:-${changeset:-unnamed}}"
fi
printf 'flowcert-heaps\t%s\n' "$ISABELLE_HEAPS"
export ISABELLE_TMP_PREFIX="$2/isabelle"
shift 2

# Isabelle gives its ML process a group of its own, so only its parents lead to it.
family() {
  echo "$1"
  for child in $(cat /proc/"$1"/task/*/children || pgrep -P "$1"); do family "$child"; done
}

# Descriptor 3 ends when flowcert does, even if it is killed outright. The outer shell leaves the
# watcher out of the family.
( { cat <&3 && kill -KILL $(family $$); kill -TERM 0; } >/dev/null 2>&1 & )

exec "$ISABELLE_TOOL" build "$@" 3<&-
