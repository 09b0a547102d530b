"""All papers on one property of one pure liquid or binary."""

from collections.abc import Sequence

from thermodb.consensus.blend import Blend
from thermodb.consensus.cloud import boiling_limit, by_work, gather
from thermodb.consensus.patch import patches_of
from thermodb.consensus.traits import traits_of
from thermodb.store.stored import Series


def blend_of(property: str, found: Sequence[Series]) -> Blend:
    limit = boiling_limit(found)
    clouds = [gather(group, limit) for group in by_work(found).values()]
    return Blend([patch for cloud in clouds for patch in patches_of(cloud, traits_of(property))])
