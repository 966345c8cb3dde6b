"""``python -m hazardline``, for machines where the scripts folder is not on the PATH."""

from hazardline.cli.main import start

if __name__ == "__main__":
    raise SystemExit(start())
