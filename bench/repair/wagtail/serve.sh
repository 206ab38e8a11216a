#!/usr/bin/env bash
# Usage: [WAGTAIL=2.7.4] [PYTHON=3.8] serve.sh PORT
# Serves a throw-away German Wagtail site on 127.0.0.1:PORT until SIGTERM or SIGINT.
# Sign in at /admin/ as admin / geheim-123. The first use of a version needs micromamba
# and builds a template in the cache; every start works on a fresh copy of it.
set -euo pipefail
port=${1:?usage: serve.sh PORT}
version=${WAGTAIL:-2.7.4}
cache=${XDG_CACHE_HOME:-$HOME/.cache}/selenese-wagtail/$version
python=$cache/env/bin/python

if [ ! -e "$cache/ready" ]; then
  rm -rf "$cache/env" "$cache/template"
  mkdir -p "$cache/template"
  micromamba create -y -p "$cache/env" -c conda-forge "python=${PYTHON:-3.8}" pip
  "$python" -m pip install "wagtail==$version"
  (
    cd "$cache/template"
    "$cache/env/bin/wagtail" start mysite .
    cat >> mysite/settings/base.py <<'PY'

LANGUAGE_CODE = 'de'
WAGTAIL_ENABLE_UPDATE_CHECK = False
WAGTAIL_GRAVATAR_PROVIDER_URL = None
PY
    "$python" manage.py migrate --noinput
    "$python" manage.py shell -c "from django.contrib.auth import get_user_model
get_user_model().objects.create_superuser('admin', 'admin@example.org', 'geheim-123')"
  )
  touch "$cache/ready"
fi

site=$(mktemp -d)
pid=
cleanup() {
  if [ -n "$pid" ]; then kill "$pid" 2>/dev/null && wait "$pid" || true; fi
  rm -rf "$site"
}
trap cleanup EXIT
trap 'exit 0' TERM INT
cp -R "$cache/template/." "$site"
cd "$site"
"$python" manage.py runserver --noreload "127.0.0.1:$port" &
pid=$!
wait "$pid"
