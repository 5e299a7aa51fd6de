# Settings for Redocly's linter: its recommended rules, with each warning as an error.
extends: [recommended-strict]
telemetry: "off"
