# Runs the stages of .ci/run and adds up their tests. A stage that fails does not stop the next.

passed=0
failed=0
failed_stages=()

# Runs a command, and counts it as one test.
gate() {
  printf '\n== %s\n' "$*"
  if "$@"; then add "$*" 1 0; else add "$*" 0 1; fi
}

# Runs a command whose last line is "N passed, N failed", and counts those. It is one more failure
# if that line is missing, or if the command fails although the line says that nothing did.
suite() {
  printf '\n== %s\n' "$*"
  local log status last_line
  log=$(mktemp)
  "$@" | tee "$log"
  status=${PIPESTATUS[0]}
  last_line=$(tail -n 1 "$log")
  rm "$log"
  if [[ ! $last_line =~ ^([0-9]+)\ passed,\ ([0-9]+)\ failed$ ]]; then
    add "$*" 0 1
  elif ((status != 0 && BASH_REMATCH[2] == 0)); then
    add "$*" "${BASH_REMATCH[1]}" 1
  else
    add "$*" "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}"
  fi
}

# Takes the name of a stage, and how many of its tests passed and failed.
add() {
  passed=$((passed + $2))
  failed=$((failed + $3))
  if (($3 > 0)); then failed_stages+=("$1"); fi
}

# Prints the stages that failed, then the total, and fails if any test did.
total() {
  printf '\n== Total\n'
  if ((failed > 0)); then printf 'FAILED: %s\n' "${failed_stages[@]}"; fi
  echo "$passed passed, $failed failed"
  ((failed == 0))
}
