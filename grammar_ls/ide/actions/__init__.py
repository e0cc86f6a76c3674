"""Code actions. Whether one applies is decided cheaply; its edit is built only when asked for."""
