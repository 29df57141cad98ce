{ System: what the compiler calls for each use of a Variant. }
