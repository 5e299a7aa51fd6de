"""Routes, one router per resource, and the HTTP matters that they share."""
