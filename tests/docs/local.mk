script_tests += tests/docs/blocks.py tests/docs/completion.sh tests/docs/manpage.sh
