### Faults in the fields of a JSON body.

start-year-out-of-range = the year must be from { EXACT($low) } to { EXACT($high) }
user-name-not-allowed = give a person's name or post; 'agent' and 'coordinator' are taken
