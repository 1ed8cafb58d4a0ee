# Keys here override the preset's, and `--config KEY=VALUE` overrides both. See README.md.
version: 1
preset: quick
