#!r6rs
;;; Times, dates, statistics, profiling and tracing: their part of (chezscheme).
(library (sickle internal chez measurement)
  (export
    (import (sickle internal chez measurement cost-centers)
            (except (sickle internal chez measurement profiling) dump->table)
            (sickle internal chez measurement profile-pages)
            (sickle internal chez measurement statistics)
            (sickle internal chez measurement times)
            (sickle internal chez measurement tracing)))
  (import))
