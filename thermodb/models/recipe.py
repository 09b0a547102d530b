from thermodb.models.model import Recipe

__all__ = ["Recipe"]
