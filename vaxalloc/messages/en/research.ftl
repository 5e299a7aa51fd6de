### Experiments and replays.

policy-not-portable = The policy { QUOTE($policy) } cannot be sent to another process: { $cause }
policy-not-a-function = The policy { QUOTE($policy) } is a { $type }, not a function.
