name: vibelock

on: pull_request

permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
        working-directory: "{{folder}}"
    steps:
      - uses: actions/checkout@v5
        with:
          # The gate needs the base branch and every commit since.
          fetch-depth: 0
          # The change's own code runs below.
          persist-credentials: false

      - uses: actions/setup-node@v5
        with:
          node-version: 22
          package-manager-cache: false

      # Outside the checkout, so that no manifest or .npmrc of the change picks the version.
      - name: Install vibelock
        run: |
          cd "$RUNNER_TEMP"
          npm install --prefix "$RUNNER_TEMP/vibelock" --ignore-scripts --no-audit --no-fund vibelock@{{version}}

      # For the required commands. Go and Cargo fetch what they need by themselves.
      - name: Install the project's dependencies
        run: |
          # What tools leave in the checkout is no part of the change.
          exclude=$(git rev-parse --git-path info/exclude)
          mkdir -p "$(dirname "$exclude")"
          printf '%s\n' '' node_modules/ .venv/ '*.egg-info/' __pycache__/ >> "$exclude"
          if [ -f Cargo.toml ]; then printf '%s\n' target/ Cargo.lock >> "$exclude"; fi

          # A workspace keeps its lock file at the top.
          has() { [ -f "$1" ] || [ -f "$GITHUB_WORKSPACE/$1" ]; }
          if [ ! -f package.json ]; then :
          elif has pnpm-lock.yaml; then corepack enable; pnpm install --frozen-lockfile
          elif has .yarnrc.yml; then corepack enable; yarn install --immutable
          elif has yarn.lock; then corepack enable; yarn install --frozen-lockfile
          elif has bun.lock || has bun.lockb; then npm install --global bun; bun install --frozen-lockfile
          elif [ -f package-lock.json ] || [ -f npm-shrinkwrap.json ]; then npm ci --no-audit --no-fund
          else npm install --no-package-lock --no-audit --no-fund
          fi

          if [ -f pyproject.toml ] || [ -f setup.py ] || [ -f requirements.txt ]; then
            python3 -m venv "$RUNNER_TEMP/venv"
            source "$RUNNER_TEMP/venv/bin/activate"
            export UV_PROJECT_ENVIRONMENT="$VIRTUAL_ENV"
            echo "$VIRTUAL_ENV/bin" >> "$GITHUB_PATH"
            printf '%s\n' "VIRTUAL_ENV=$VIRTUAL_ENV" "UV_PROJECT_ENVIRONMENT=$VIRTUAL_ENV" >> "$GITHUB_ENV"
            if has uv.lock; then
              pipx install uv
              uv sync --frozen
            elif [ -f poetry.lock ]; then
              pipx install poetry
              poetry install
            else
              for list in requirements.txt requirements-dev.txt requirements-test.txt; do
                if [ -f "$list" ]; then pip install --requirement "$list"; fi
              done
              if [ -f setup.py ] || grep -qs '^\[project\]' pyproject.toml; then pip install --editable '.[dev,test]'; fi
            fi
          fi

      - name: Run the gate
        run: |
          vibelock="$RUNNER_TEMP/vibelock/node_modules/.bin/vibelock"
          base="origin/$GITHUB_BASE_REF"
          status=0
          "$vibelock" check --project . --base-ref "$base" --run --format github || status=$?
          # This reads the evidence of the run above, so the commands run once.
          "$vibelock" check --project . --base-ref "$base" --review >> "$GITHUB_STEP_SUMMARY" || true
          exit "$status"
