"""From a `Result` to text and files. Nothing here knows a calculator."""
