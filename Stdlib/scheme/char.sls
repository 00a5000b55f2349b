#!r6rs
;;; Character classes and case. R7RS, appendix A.
(library (scheme char)
  (export char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase char-foldcase
          char-lower-case? char-upcase char-upper-case? char-whitespace? digit-value string-ci<=? string-ci<?
          string-ci=? string-ci>=? string-ci>? string-downcase string-foldcase string-upcase
          (rename (r7rs:char-numeric? char-numeric?)))
  (import (sickle internal core)))
