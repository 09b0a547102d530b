"""The routes under /api/v1. A route's tag names the lane that it waits in."""
