### Les expériences et les rejeux.

policy-not-portable = La règle { QUOTE($policy) } ne peut pas être envoyée à un autre processus : { $cause }
policy-not-a-function = La règle { QUOTE($policy) } est de type { $type }, et non une fonction.
