"""Builds the BDD kernel. Everything else is in pyproject.toml.

The kernel is optional: without a C++17 compiler the install goes on, and its Python twin serves.
"""

from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

NATIVE = Path("src/hazardline/trees/kernel/native")


class BuildKernel(build_ext):
    def build_extension(self, extension: Extension) -> None:
        # Products and sums are never fused, so that every processor gives the same digits.
        if self.compiler.compiler_type == "msvc":
            extension.extra_compile_args = ["/std:c++17", "/O2", "/EHsc", "/permissive-", "/fp:precise"]
        else:
            extension.extra_compile_args = [
                "-std=c++17",
                "-O3",
                "-ffp-contract=off",
                "-fvisibility=hidden",
                "-g0",
            ]
        super().build_extension(extension)


setup(
    cmdclass={"build_ext": BuildKernel},
    ext_modules=[
        Extension(
            "hazardline.trees.kernel._native",
            [(NATIVE / "module.cpp").as_posix()],
            depends=sorted(header.as_posix() for header in NATIVE.glob("*.hpp")),
            language="c++",
            optional=True,
        )
    ],
)
