import os
import sys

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
sys.setrecursionlimit(5000)
