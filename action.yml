name: moonbook
description: Checks a Lua project's documentation, and builds its site

inputs:
  working-directory:
    description: The folder of the project, or of its moonbook.toml
    default: .
  out:
    description: Where the site goes, from that folder
    default: site
  site:
    description: The site's address, such as the base_url of actions/configure-pages
    default: ""
  check:
    description: '"true" annotates faults and fails on errors, "strict" also on warnings, and "false" only builds'
    default: "true"
  diff:
    description: '"true" reports the changes to the API, and "strict" also fails on a breaking one. Needs fetch-depth: 0'
    default: "false"
  diff-from:
    description: What to compare with; a pull request's base, or else the latest release
    default: ${{ github.event.pull_request.base.sha }}

outputs:
  path:
    description: The folder of the site, for actions/upload-pages-artifact
    value: ${{ steps.build.outputs.path }}

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v7
      with:
        node-version: 24
        package-manager-cache: false
    - name: Install moonbook
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        npm ci --omit=dev --ignore-scripts --no-audit --no-fund
        node scripts/bundle.js
    - name: Check the documentation
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        CHECK: ${{ inputs.check }}
      run: |
        case "$CHECK" in
          true) node "$GITHUB_ACTION_PATH/bin/moonbook.js" check --format github ;;
          strict) node "$GITHUB_ACTION_PATH/bin/moonbook.js" check --format github --strict ;;
          false) ;;
          *) echo 'moonbook: `check` takes true, strict or false.' >&2; exit 2 ;;
        esac
    - name: Compare the API
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        DIFF: ${{ inputs.diff }}
        FROM: ${{ inputs.diff-from }}
      run: |
        compare() { node "$GITHUB_ACTION_PATH/bin/moonbook.js" diff ${FROM:+"$FROM"} --format "$1"; }
        case "$DIFF" in
          true | strict) ;;
          false) exit 0 ;;
          *) echo 'moonbook: `diff` takes true, strict or false.' >&2; exit 2 ;;
        esac
        # A breaking change exits with 1, and a failure with 2.
        status=0
        said=$(compare markdown 2>&1 >> "$GITHUB_STEP_SUMMARY") || status=$?
        # A shallow clone may only lack the tags, so there it stays a failure.
        if [[ $said == *"There is no release tag"* && $(git rev-parse --is-shallow-repository) = false ]]; then
          echo "There is no release yet, so the API was not compared." | tee -a "$GITHUB_STEP_SUMMARY"
          exit 0
        fi
        if [ "$status" -gt 1 ]; then
          echo "$said" >&2
          exit "$status"
        fi
        compare github || [ "$DIFF" = true ]
    - name: Build the site
      id: build
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        OUT: ${{ inputs.out }}
        SITE: ${{ inputs.site }}
      run: |
        node "$GITHUB_ACTION_PATH/bin/moonbook.js" build --out="$OUT" ${SITE:+--site="$SITE"}
        echo "path=$(cd -- "$OUT" && pwd)" >> "$GITHUB_OUTPUT"
