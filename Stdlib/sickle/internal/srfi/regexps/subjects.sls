#!r6rs
;;; The part of a string that a regexp is matched against, and the tests of a position in it. SRFI 115.
(library (sickle internal srfi regexps subjects)
  (export make-subject subject-text subject-start subject-end position-test grapheme-boundary?)
  (import (rnrs) (only (sickle internal core) string-grapheme-span))

  (define-record-type subject
    (sealed #t)
    (fields text start end (mutable boundaries))
    (protocol (lambda (new) (lambda (text start end) (new text start end #f)))))

  (define (char-before subject at)
    (and (fx>? at (subject-start subject)) (string-ref (subject-text subject) (fx- at 1))))

  (define (char-after subject at)
    (and (fx<? at (subject-end subject)) (string-ref (subject-text subject) at)))

  ;; Whether a cluster ends can depend on all that went before, so the boundaries are found once, in one pass.
  (define (find-boundaries text start end)
    (let ([marks (make-bytevector (fx+ (fx- end start) 1) 0)])
      (let mark ([at start])
        (bytevector-u8-set! marks (fx- at start) 1)
        (if (fx<? at end) (mark (fx+ at (string-grapheme-span text at end))) marks))))

  (define (grapheme-boundary? subject at)
    (unless (subject-boundaries subject)
      (subject-boundaries-set! subject
        (find-boundaries (subject-text subject) (subject-start subject) (subject-end subject))))
    (fx=? (bytevector-u8-ref (subject-boundaries subject) (fx- at (subject-start subject))) 1))

  (define (between test) (lambda (subject at) (test (char-before subject at) (char-after subject at))))

  (define (line-start? before after)
    (case before [(#f #\newline) #t] [(#\return) (not (eqv? after #\newline))] [else #f]))

  (define (line-end? before after)
    (case after [(#f #\return) #t] [(#\newline) (not (eqv? before #\return))] [else #f]))

  ;; The predicate on a subject and a position that NAME stands for, or #f.
  (define (position-test name word-char?)
    (define (word? char) (and char (word-char? char) #t))
    (case name
      [(bos) (between (lambda (before after) (not before)))]
      [(eos) (between (lambda (before after) (not after)))]
      [(bol) (between line-start?)]
      [(eol) (between line-end?)]
      [(bow) (between (lambda (before after) (and (not (word? before)) (word? after))))]
      [(eow) (between (lambda (before after) (and (word? before) (not (word? after)))))]
      [(nwb) (between (lambda (before after) (eq? (word? before) (word? after))))]
      [(bog) (lambda (subject at) (and (char-after subject at) (grapheme-boundary? subject at)))]
      [(eog) (lambda (subject at) (and (char-before subject at) (grapheme-boundary? subject at)))]
      [else #f])))
