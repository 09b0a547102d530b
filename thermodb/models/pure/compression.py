from thermodb.models.pure.tait import COMPRESSIONS

__all__ = ["COMPRESSIONS"]
