"""What the wrench keeps on littlefs (docs/developer/storage.md)."""
