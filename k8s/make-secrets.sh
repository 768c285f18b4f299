#!/bin/sh
# Makes a cluster's token, certificates and database password, for `kubectl apply -k DIR` and for docker/compose.yaml.
# It makes only the files that DIR lacks: to renew one, remove it and run this again.
set -eu

usage() {
  cat <<EOF
Usage: $0 DIR [HOST...]
  HOST                  A further name or IP address at which users reach the API. DIR/hosts remembers it.
  NAMESPACE             In the environment: the Kubernetes namespace. Default: linkpredict.
  LINKPREDICT_DATABASE  In the environment: the URL of your own database. Default: the bundled one, with a new password.
EOF
}

fail() {
  echo "$1" >&2
  exit 2
}

case ${1:--} in
  -h | --help) usage; exit ;;
  -*) usage >&2; exit 2 ;;
esac
command -v openssl > /dev/null || fail "This script needs openssl."
folder=$1
shift
for host in "$@" "${NAMESPACE:-linkpredict}"; do
  case $host in
    '' | -* | *[!A-Za-z0-9.:*-]*) fail "'$host' is not a host name or an IP address." ;;
    *:*:*) ;;
    *:*) fail "Give '$host' without its port." ;;
  esac
done

# The folder keeps other users out. Its files must be readable by a container's user, since Compose mounts them as they are.
mkdir -p "$folder"
cd "$folder"
[ -e kustomization.yaml ] && [ -e hosts ] || [ -z "$(ls -A)" ] || fail "$folder holds other files. Name a new or empty folder."
chmod 700 .
umask 022
echo '*' > .gitignore
touch hosts

# write_file FILE COMMAND...: the command's output, whole or not at all.
write_file() {
  file=$1
  shift
  "$@" > "$file.new" 2> errors || { cat errors >&2; rm -f "$file.new" errors; exit 1; }
  rm errors
  mv "$file.new" "$file"
  echo "Made $folder/$file" >&2
}

make_file() {
  [ -s "$1" ] || write_file "$@"
}

kustomization() {
  cat <<EOF
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ${NAMESPACE:-linkpredict}
resources: [namespace.yaml]
generatorOptions: { disableNameSuffixHash: true }
secretGenerator:
  - { name: linkpredict-token, files: [token] }
  - { name: linkpredict-tls, type: kubernetes.io/tls, files: [tls.crt, tls.key, ca.crt] }
  - { name: linkpredict-database, envs: [database.env] }
EOF
}

namespace() {
  cat <<EOF
apiVersion: v1
kind: Namespace
metadata:
  name: $namespace
  labels: { pod-security.kubernetes.io/enforce: restricted }
EOF
}

database() {
  if [ -n "${LINKPREDICT_DATABASE:-}" ]; then
    printf 'LINKPREDICT_DATABASE=%s\n' "$LINKPREDICT_DATABASE"
  else
    password=$(openssl rand -hex 24)
    echo "POSTGRES_PASSWORD=$password"
    # The bundled database is for one machine. It has no certificate, and only the nodes can reach it.
    echo "LINKPREDICT_DATABASE=postgres://linkpredict:$password@linkpredict-postgres:5432/linkpredict?sslmode=disable"
  fi
}

new_key() {
  openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256
}

# sign KEY NAME DAYS EXTENSIONS OPTION...
sign() {
  key=$1 name=$2 days=$3
  printf '%s\n' "$4" > extensions
  shift 4
  openssl req -new -key "$key" -subj "/CN=$name" |
    openssl x509 -req -sha256 -days "$days" -set_serial "0x$(openssl rand -hex 16)" -extfile extensions "$@" && rm extensions
}

# Each authority has a name of its own, so that two can be trusted while one replaces the other.
authority() {
  sign authority.key "linkpredict authority $(openssl rand -hex 4)" 3650 'basicConstraints = critical, CA:true, pathlen:0
keyUsage = critical, keyCertSign
subjectKeyIdentifier = hash' -signkey authority.key
}

certificate() {
  names=$(printf '%s\n' localhost 127.0.0.1 linkpredict "linkpredict.$namespace" "linkpredict.$namespace.svc" "linkpredict.$namespace.svc.cluster.local" "$new_hosts" |
    cat - hosts | awk 'NF { printf "%s%s:%s", comma, (/^[0-9.]+$|:/ ? "IP" : "DNS"), $0; comma = "," }')
  sign tls.key linkpredict 365 "basicConstraints = CA:false
keyUsage = critical, digitalSignature
extendedKeyUsage = serverAuth, clientAuth
authorityKeyIdentifier = keyid
subjectAltName = $names" -CA authority.crt -CAkey authority.key
}

make_file kustomization.yaml kustomization
namespace=$(sed -n 's/^namespace: //p' kustomization.yaml)
[ "${NAMESPACE:-$namespace}" = "$namespace" ] || fail "$folder is for the namespace $namespace. Name another folder for $NAMESPACE."
make_file namespace.yaml namespace
make_file token openssl rand -hex 32
if [ -s database.env ] && [ -n "${LINKPREDICT_DATABASE:-}" ] && ! grep -qxF "LINKPREDICT_DATABASE=$LINKPREDICT_DATABASE" database.env; then
  echo "Kept $folder/database.env, which names another database than LINKPREDICT_DATABASE does. Remove it to change that." >&2
fi
make_file database.env database

# The authority's key may be kept elsewhere between renewals; a new one would shut out the running nodes.
[ -s authority.crt ] || make_file authority.key new_key
make_file authority.crt authority
grep -qsF -- "$(sed -n 2p authority.crt)" ca.crt || cat authority.crt >> ca.crt

new_hosts=$(printf '%s\n' "$@" | grep -vxFf hosts || true)
if [ -n "$new_hosts" ] || [ ! -s tls.crt ] || [ ! -s tls.key ]; then
  [ -s authority.key ] || fail "A new certificate needs $folder/authority.key. Put it back, and run this again."
  make_file tls.key new_key
  write_file tls.crt certificate
  [ -z "$new_hosts" ] || echo "$new_hosts" >> hosts
fi
[ ! -e authority.key ] || chmod 600 authority.key
