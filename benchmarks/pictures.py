"""Redraws the manual's pictures of a setting card and a worksheet. Needs chromium and pdftoppm."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

ROOT = Path(__file__).parents[1]
IMAGES = ROOT / "docs" / "images"
_GAP = 6  # pixels between the worksheet's pages


def slipset(*words: str | Path, home: Path) -> None:
    command = [sys.executable, "-m", "slipset", *map(str, words)]
    env = os.environ | {"SLIPSET_HOME": str(home)}
    subprocess.run(command, env=env, check=True, stdout=subprocess.DEVNULL)


def card(page: Page, folder: Path) -> Image.Image:
    home, report, shot = folder / "demo", folder / "card.html", folder / "card.png"
    slipset("demo", "--keep", home, home=folder)
    slipset("report", "reference", "-o", report, home=home)
    page.goto(report.as_uri())
    page.locator(".card").first.screenshot(path=shot)
    return Image.open(shot)


def worksheet(page: Page, folder: Path) -> Image.Image:
    report, printed = folder / "worksheet.html", folder / "worksheet.pdf"
    slipset("calibrate", ROOT / "examples" / "owners" / "no-manual.toml", home=folder)
    slipset("report", "unmarked", "-o", report, home=folder)
    page.goto(report.as_uri())
    page.pdf(path=printed, format="Letter", print_background=True)
    subprocess.run(["pdftoppm", "-r", "90", "-png", printed, folder / "page"], check=True)
    first, second = map(Image.open, sorted(folder.glob("page-*.png")))
    both = Image.new("RGB", (2 * first.width + _GAP, first.height), "grey")
    both.paste(first, (0, 0))
    both.paste(second, (first.width + _GAP, 0))
    return both


def main() -> None:
    program = os.environ.get("SLIPSET_CHROMIUM") or shutil.which("chromium")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=program, args=["--disable-background-networking"]
        )
        page = browser.new_page(offline=True)
        for name, draw in (("report.png", card), ("worksheet.png", worksheet)):
            picture = draw(page, Path(folder)).convert("RGB")
            picture.quantize(128, Image.Quantize.FASTOCTREE).save(IMAGES / name, optimize=True)
            print(f"{name}: {picture.width} x {picture.height}")


if __name__ == "__main__":
    main()
