#!/usr/bin/env bash
# Runs the README's two commands in a fresh Debian, made by debootstrap, and then any other targets.
# Usage, as root: fresh-debian.sh FOLDER RELEASE [TARGET...]
# MIRROR names the archive; the default is the one that this system's apt uses.
set -euo pipefail
cd "$(dirname "$0")/../.."

root=$(realpath -m "$1")
release=$2
shift 2

fail() {
    echo "fresh-debian: $*" >&2
    exit 2
}

own_mirror() {
    # shellcheck disable=SC2016 # apt expands it
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

# The mounts belong to a namespace that ends with the command. No other process ever sees them, so
# deleting the folder cannot reach through one.
inside() {
    # shellcheck disable=SC2016 # the inner shell expands them
    unshare --mount --propagation private bash -ec '
        mount -t proc proc "$0/proc"
        mount --rbind /dev "$0/dev"
        exec chroot "$0" env -i -C /root/ej32 HOME=/root TERM=xterm \
            PATH=/usr/sbin:/usr/bin:/sbin:/bin "$@"' "$root" eatmydata "$@"
}

[[ $release =~ ^[a-z]+$ ]] || fail "name a release, as in: make test-debian RELEASE=trixie"
((EUID == 0)) || fail "debootstrap needs root"
mirror=${MIRROR:-$(own_mirror)}
[[ -n $mirror ]] || fail "apt knows no Debian archive here; name one with MIRROR=URL"

rm -rf --one-file-system "$root"
mkdir -p "$root/root/ej32"
eatmydata debootstrap --variant=minbase --include=make,eatmydata "$release" "$root" "$mirror"

# Some tests need the history's list of files, so the copy is a clone with this tree's changes.
cp -a "$(git rev-parse --git-common-dir)" "$root/root/ej32/.git"
git ls-files -z --cached --others --exclude-standard |
    tar --create --null --ignore-failed-read --files-from - |
    tar --extract --no-same-owner --directory "$root/root/ej32"
chown -R root: "$root/root/ej32"
if [[ -d ../shared ]]; then
    cp -rL ../shared "$root/root/shared"
fi

answer=$(inside make run <<<'6 7 * . bye')
[[ $answer == *42* ]] || fail "make run answered: $answer"
for target in test "$@"; do
    inside make "$target"
done
echo "make run test $* passed on a fresh Debian $release, which is in $root"
