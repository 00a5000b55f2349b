#!r6rs
;;; Random numbers.
(library (sickle internal chez data random)
  (export random random-seed make-pseudo-random-generator pseudo-random-generator? pseudo-random-generator-next!
          pseudo-random-generator-seed! pseudo-random-generator->vector vector->pseudo-random-generator
          vector->pseudo-random-generator!)
  (import (sickle internal core))

  (define random-seed ($random-seed)))
