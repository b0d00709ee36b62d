# The Debian package. .ci/release fills dist/stage and dist/manual, and sets the variables.
name: slosh
arch: ${GOARCH}
version: ${DEBIAN_VERSION}
version_schema: none
section: science
priority: optional
maintainer: slosh maintainers
description: |
  terminal explorer for diffusion load balancing
  Watch, step and rewind first- and second-order diffusion of whole tokens on
  any network, run experiments, and plan migrations.
suggests:
  - ffmpeg
contents:
  - src: dist/stage/slosh
    dst: /usr/bin/slosh
  - src: dist/stage/lib/libslosh.so
    dst: /usr/lib/libslosh.so
  - src: dist/stage/include/slosh.h
    dst: /usr/include/slosh.h
  - src: dist/stage/man/*
    dst: /usr/share/man/man1/
  - src: dist/stage/completions/slosh.bash
    dst: /usr/share/bash-completion/completions/slosh
  - src: dist/stage/completions/slosh.zsh
    dst: /usr/share/zsh/vendor-completions/_slosh
  - src: dist/stage/completions/slosh.fish
    dst: /usr/share/fish/vendor_completions.d/slosh.fish
  - src: dist/manual
    dst: /usr/share/doc/slosh
    type: tree
  # Systems that leave out documentation keep a file of this name.
  - src: dist/stage/NOTICES.txt
    dst: /usr/share/doc/slosh/copyright
