# shellcheck shell=bash
# Completion for bash. It asks the program, so it knows every option, scene and parameter.
_spindrift() {
  local program=$1 word=$2 before=$3 choices command=()
  local commands="run replay sweep job surface bench scenes params doctor"
  ((COMP_CWORD > 1)) && [[ " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=("${COMP_WORDS[1]}")
  if [[ $before == --set || $before == --vary || $before == --versus ]]; then
    choices=$("$program" params | sed -n 's/^\([a-z][^ ]*\) = .*/\1=/p')
    compopt -o nospace 2>/dev/null
  elif [[ $word == -* ]]; then
    choices=$("$program" "${command[@]}" --help | grep -oE '^  (-.,)?--[a-z-]+' | grep -o -- '--.*')
  elif ((COMP_CWORD == 1)) || [[ $before == run || $before == sweep ]]; then
    choices=$("$program" scenes | cut -d ' ' -f 1)
    ((COMP_CWORD > 1)) || choices+=$'\n'${commands// /$'\n'}
  fi
  COMPREPLY=()
  local choice
  while read -r choice; do
    [[ -n $choice && $choice == "$word"* ]] && COMPREPLY+=("$choice")
  done <<<"${choices:-}"
  return 0
}
complete -o default -F _spindrift spindrift
