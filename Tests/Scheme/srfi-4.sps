;;; SRFI 4: vectors of numbers. This file is not marked as R6RS, which has no syntax for them.
;;; Peer: Guile
(import (rnrs) (srfi :4) (testing) (violations))

(define (check-type low high is? make construct size ref set to-list from-list)
  (let ([numbers (make 3 high)])
    (set numbers 1 low)
    (check (list (size numbers) (size (make 2)) (ref numbers 2) (to-list numbers)) (list 3 2 high (list high low high)))
    (check (list (is? numbers) (is? (vector low))) '(#t #f))
    (check (construct low high) (from-list (list low high)))))

(check-type 0 255
  u8vector? make-u8vector u8vector u8vector-length u8vector-ref u8vector-set! u8vector->list list->u8vector)
(check-type -128 127
  s8vector? make-s8vector s8vector s8vector-length s8vector-ref s8vector-set! s8vector->list list->s8vector)
(check-type 0 65535
  u16vector? make-u16vector u16vector u16vector-length u16vector-ref u16vector-set! u16vector->list list->u16vector)
(check-type -32768 32767
  s16vector? make-s16vector s16vector s16vector-length s16vector-ref s16vector-set! s16vector->list list->s16vector)
(check-type 0 (- (expt 2 32) 1)
  u32vector? make-u32vector u32vector u32vector-length u32vector-ref u32vector-set! u32vector->list list->u32vector)
(check-type (- (expt 2 31)) (- (expt 2 31) 1)
  s32vector? make-s32vector s32vector s32vector-length s32vector-ref s32vector-set! s32vector->list list->s32vector)
(check-type 0 (- (expt 2 64) 1)
  u64vector? make-u64vector u64vector u64vector-length u64vector-ref u64vector-set! u64vector->list list->u64vector)
(check-type (- (expt 2 63)) (- (expt 2 63) 1)
  s64vector? make-s64vector s64vector s64vector-length s64vector-ref s64vector-set! s64vector->list list->s64vector)
(check-type -0.5 1024.25
  f32vector? make-f32vector f32vector f32vector-length f32vector-ref f32vector-set! f32vector->list list->f32vector)
(check-type -0.1 1e300
  f64vector? make-f64vector f64vector f64vector-length f64vector-ref f64vector-set! f64vector->list list->f64vector)

(define (written datum) (call-with-string-output-port (lambda (port) (write datum port))))
(define (parsed text) (read (open-string-input-port text)))

(check (list (s16vector? (u16vector 1)) (equal? (s16vector 1) (s16vector 2))) '(#f #f))
(check (map written (list (s8vector -1 2) (f32vector 0.5) (u64vector))) '("#s8(-1 2)" "#f32(0.5)" "#u64()"))
(check (parsed "(#f #f64(1.5) #u16(#x10))") (list #f (f64vector 1.5) (u16vector 16)))
(check (list '#s32(-5 6) '#f32(2.0)) (list (s32vector -5 6) (f32vector 2.0)))

;;; Sickle only
(check (list (u8vector 1 2) #s16(1) (f64vector-ref (f64vector 1/2) 0)) (list #vu8(1 2) (s16vector 1) 0.5))
(check (equal? (s16vector 1) (u16vector 1)) #f)
(check (equal-hash (s32vector 1 2)) (equal-hash (s32vector 1 2)))
(check (f32vector-ref (f32vector 0.1) 0) 0.10000000149011612)
(for-each (lambda (text) (check-raises (parsed text) lexical-violation?))
          '("#s8(128)" "#u16(1.0)" "#f32(a)" "#u32((1))" "#s16(1 . 2)" "#s24(1)" "#!r6rs #s8(1)"))
(check-rejects (s8vector 128) 128)
(check-rejects (make-u16vector 1 -1) -1)
(check-rejects (make-u16vector -1) -1)
(check-rejects (u64vector-set! (u64vector 0) 0 (expt 2 64)) (expt 2 64))
(check-rejects (u32vector-ref (u32vector 0) 1) 1)
(check-rejects (u8vector-length (s8vector)) (s8vector))
(check-rejects (list->f64vector '(a)) 'a)
(finish)
