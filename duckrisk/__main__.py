import sys

from duckrisk.cli import main

sys.exit(main())
