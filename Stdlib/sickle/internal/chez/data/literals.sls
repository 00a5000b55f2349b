#!r6rs
;;; Whether a vector needs a quote under eval, in an environment that has (chezscheme) and nothing of R7RS.
(library (sickle internal chez data literals)
  (export self-evaluating-vectors)
  (import (sickle internal core))

  (define self-evaluating-vectors ($self-evaluating-vectors-parameter)))
