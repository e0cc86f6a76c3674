import compileall
import gc
import os
import sys
from pathlib import Path

from hypothesis import HealthCheck, Phase, settings

# EXAMPLES=5000 pytest explores further, with new random seeds. SHRINK=1 minimises a failure.
settings.register_profile(
    "project",
    max_examples=int(os.environ.get("EXAMPLES", "120")),
    derandomize="EXAMPLES" not in os.environ,
    phases=[Phase.generate, *([Phase.shrink] if "SHRINK" in os.environ else [])],
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("project")
# As the command sets them.
sys.setrecursionlimit(5000)
gc.set_threshold(200_000, 20, 20)


def pytest_configure(config):
    """Compile the package once, as an install would. Where Python is told to write no bytecode,
    each of the hundreds of commands that the tests start would do it again."""
    if not hasattr(config, "workerinput"):
        compileall.compile_dir(Path(__file__).parent.parent / "grammar_ls", quiet=2)
