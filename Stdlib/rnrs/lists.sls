#!r6rs
;;; R6RS Libraries, chapter 3: list utilities.
(library (rnrs lists (6))
  (export find for-all exists filter partition fold-left fold-right remp remove remv remq memp member memv memq assp
          assoc assv assq cons*)
  (import (sickle internal core) (sickle internal lists)))
