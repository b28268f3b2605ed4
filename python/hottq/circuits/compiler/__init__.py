"""From programs of the language to circuits, so that the fast engines can compare them."""
