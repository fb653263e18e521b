# Made by `npm run generate` from the declarations.
_tw() {
  local flags words
  case "${1##*/} ${COMP_WORDS[1]}" in
    "tw "*)
      flags='-v --version -V --short-version --keymap --read-only --safe -c --create -u --create-unix -e --encoding -l --launch -m --language -p --print -t --pipe-title --clean --separate-windows -w --wait -b --background --resume --view-top -h --help'
      [[ $3 == --keymap ]] && words='mac emacs'
      ;;
    "twtext change-encoding")
      flags='--to --bom --update-declaration -i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext change-line-endings")
      flags='--to -i --in-place -e --encoding --safe -h --help'
      [[ $3 == --to ]] && words='lf crlf cr'
      ;;
    "twtext shift-left")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext shift-right")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext shift-left-one-space")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext shift-right-one-space")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext change-case")
      flags='--to -i --in-place -e --encoding --safe -h --help'
      [[ $3 == --to ]] && words='upper lower words sentences lines'
      ;;
    "twtext educate-quotes")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext straighten-quotes")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext convert-to-ascii")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext zap-gremlins")
      flags='--no-non-ascii --no-control --no-nul --action --replacement -i --in-place -e --encoding --safe -h --help'
      [[ $3 == --action ]] && words='delete code entity replace'
      ;;
    "twtext entab")
      flags='--width -i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext detab")
      flags='--width -i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext strip-trailing-white-space")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext normalize-line-endings")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext hard-wrap")
      flags='--width --no-fill --indentation --no-relative -i --in-place -e --encoding --safe -h --help'
      [[ $3 == --indentation ]] && words='none first-line all-lines hanging same-as-first-line'
      ;;
    "twtext add-line-breaks")
      flags='--width -i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext remove-line-breaks")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext rewrap-quoted-text")
      flags='--width --no-fill --indentation --no-relative --compact-marks --space-after-marks -i --in-place -e --encoding --safe -h --help'
      [[ $3 == --indentation ]] && words='none first-line all-lines hanging same-as-first-line'
      ;;
    "twtext increase-quote-level")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext decrease-quote-level")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext strip-quotes")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext add-line-numbers")
      flags='--start --increment --no-space-after --no-right-justify -i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext remove-line-numbers")
      flags='--no-space-after -i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext prefix-suffix-lines")
      flags='--prefix --suffix --remove -i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext sort-lines")
      flags='--descending --numeric --case-sensitive --ignore-leading-space --pattern --key --all-groups -i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext process-duplicate-lines")
      flags='--match-all --numeric --case-sensitive --ignore-leading-space --pattern --key --all-groups -i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext process-lines-containing")
      flags='--find --grep --case-sensitive --entire-word --delete -i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext info")
      flags='-e --encoding --safe -h --help'
      ;;
    "twtext replace-all")
      flags='--find --replace --grep --case-sensitive --entire-word -i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext list-languages")
      flags='--safe -h --help'
      ;;
    "twtext un-comment")
      flags='--language -i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext list-functions")
      flags='--language -e --encoding --safe -h --help'
      ;;
    "twtext print")
      flags='--output --printer --copies --paper --landscape --font-size --no-wrap --no-headers --full-path --time-stamp --line-numbers --no-colour --frame --gutter --rubber-stamp -e --encoding --safe -h --help'
      [[ $3 == --paper ]] && words='auto a4 a3 a5 letter legal tabloid'
      [[ $3 == --time-stamp ]] && words='modified printed'
      ;;
    "twtext print-one-copy")
      flags='--output -e --encoding --safe -h --help'
      ;;
    "twtext factory")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext script")
      flags='-i --in-place -e --encoding --safe -h --help'
      ;;
    "twtext "*)
      flags='-v --version -V --short-version --safe -h --help'
      ((COMP_CWORD == 1)) && words='change-encoding change-line-endings shift-left shift-right shift-left-one-space shift-right-one-space change-case educate-quotes straighten-quotes convert-to-ascii zap-gremlins entab detab strip-trailing-white-space normalize-line-endings hard-wrap add-line-breaks remove-line-breaks rewrap-quoted-text increase-quote-level decrease-quote-level strip-quotes add-line-numbers remove-line-numbers prefix-suffix-lines sort-lines process-duplicate-lines process-lines-containing info replace-all list-languages un-comment list-functions print print-one-copy factory script'
      ;;
    "twfind "*)
      flags='-v --version -V --short-version -g --grep -n --case-sensitive -w --match-words -L --exclude-matches -R --no-nested-folders -I --search-invisible-folders --skip-shielded-folders --all-file-types -C --no-compressed-files --no-gitignore --name-pattern --filter -e --encoding -0 --null-input -x --extract -r --rewrite -c --count -l --files-with-matches -S --suppress-context -E --editor-commands -Z --null --gui -b --background --replace-with --write --undo -h --help'
      ;;
    "twdiff "*)
      flags='-v --version -V --short-version -u --unified -U --context -q --brief --reverse --case-sensitive --ignore-spaces -i --ignore-case --ignore-leading-spaces --ignore-trailing-spaces --ignore-extra-spaces --ignore-curly-quotes --ignore-rcs-keywords --ignore-line-endings --flatten-folders --show-identical-files --skip-shielded-folders --text-files-only --filter -w --wait --resume -h --help'
      ;;
  esac
  [[ $2 == -* ]] && words=$flags
  COMPREPLY=($(compgen -W "$words" -- "$2"))
}
complete -o default -F _tw tw twtext twfind twdiff
