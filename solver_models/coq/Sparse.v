(* The definitions of Statements.v go over all vertices for each vertex. These go over its neighbors alone. *)
From Coq Require Import NArith FMapPositive.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq.
From Edgecert Require Import Statements Counting Graphs.
Set Implicit Arguments.
Unset Strict Implicit.

Section Edges.
Context {X : vertex_set}.
Variable near : V -> seq V.
Implicit Types (E p : rel V) (u v : V).

Definition is_covered E := forall u v, E u v -> v \in near u.
Definition beside E u := filter (E u) (undup (near u)).
Definition degree_in E u := size (beside E u).
Definition on_edges E p := every u, all (p u) (beside E u).

Variable E : rel V.
Hypothesis covered : is_covered E.

Lemma in_beside u v : (v \in beside E u) = E u v.
Proof. by rewrite mem_filter mem_undup; apply/andb_idr/covered. Qed.

Lemma besideE u : perm_eq (beside E u) (neighbors E u).
Proof. by apply: uniq_perm => [||v]; rewrite ?filter_uniq ?undup_uniq // in_beside in_neighbors. Qed.

Lemma degree_inE u : degree_in E u = degree E u.
Proof. exact/perm_size/besideE. Qed.

Lemma on_edgesP p : reflect (forall u v, E u v -> p u v) (on_edges E p).
Proof. by rewrite /on_edges (eq_all (fun u => perm_all (p u) (besideE u))); apply: edgesP. Qed.

Lemma on_edges_sound p : on_edges E p -> on_every_edge E p.
Proof. by move/on_edgesP/edgesP. Qed.
End Edges.

(** * Sets of vertices, as binary tries *)
Section Sets.
Variables (T : eqType) (key : T -> positive).
Hypothesis key_inj : injective key.

Definition trie (s : seq T) := foldr (fun v => PositiveMap.add (key v) tt) (PositiveMap.empty unit) s.
Definition is_in table v := isSome (@PositiveMap.find unit (key v) table).
Definition set_of s := let table := trie s in fun v => is_in table v.

Lemma set_ofE s v : set_of s v = (v \in s).
Proof.
rewrite /set_of /is_in; elim: s => [|w s IH]; first by rewrite PositiveMap.gempty.
rewrite inE [trie _]/=; case: eqP => [->|differ]; first by rewrite PositiveMap.gss.
by rewrite PositiveMap.gso // => /key_inj.
Qed.

(* The trie of a list, unless it has a repeat. *)
Fixpoint trie_if_uniq s :=
  if s is v :: rest then
    if trie_if_uniq rest is Some table then if is_in table v then None else Some (PositiveMap.add (key v) tt table)
    else None
  else Some (PositiveMap.empty unit).
Definition distinct s := isSome (trie_if_uniq s).

Lemma distinctE s : distinct s = uniq s.
Proof.
rewrite /distinct; suff -> : trie_if_uniq s = if uniq s then Some (trie s) else None by case: (uniq s).
elim: s => //= v s ->; rewrite -set_ofE /set_of; case: (uniq s); last by rewrite andbF.
by case: (is_in _ v).
Qed.
End Sets.
