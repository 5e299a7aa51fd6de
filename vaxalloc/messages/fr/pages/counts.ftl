### L’onglet des cas notifiés.

tally-send = Envoyer les cas notifiés
tally-send-about = Les cas notifiés par lieu, et les décès si vous les avez : par jour ou par semaine, nouveaux ou cumulés, ou en liste linéaire avec une ligne par cas. Envoyez le fichier tel que vous l’avez reçu. Un chiffre plus récent remplace le précédent.
tally-example = Utiliser les cas de l’exemple
tally-file = Fichier des cas et des décès
tally-understood = Ce qui a été compris. Rien n’est encore enregistré
tally-file-weeks = Semaines du fichier
tally-file-empty = Il ne contient aucune donnée de cas.
tally-more-deaths = Il y a plus de décès que de cas. Les colonnes sont-elles les bonnes ?
tally-choose-again = Choisissez ensuite de nouveau le fichier.
tally-store = Enregistrer ces données
tally-back = Retour au plan
tally-so-far = Les cas notifiés à ce jour
tally-none = Il n’y a aucune donnée antérieure à la semaine à planifier.
tally-stored-weeks = Semaines enregistrées
tally-withdraw-week = Retirer la dernière semaine
tally-withdraw-all = Retirer toutes les données
tally-withdraw-all-question = Retirer les données de toutes les semaines ?
tally-week = Semaine
tally-cases = Cas
tally-deaths = Décès
tally-places = Lieux
tally-withdraw-week-question = Retirer les données de { $week } ?
tally-reporting =
    { $partial ->
        [0] { $reporting } sur { $places }
       *[other] { $reporting } sur { $places }, dont { $partial } en partie
    }
tally-case-count = { $cases } cas
tally-cases-and-deaths = { tally-case-count } et { $deaths } décès
tally-in-weeks =
    { $weeks ->
        [one] { $counts } en { $weeks } semaine.
       *[other] { $counts } en { $weeks } semaines.
    }
tally-end-early = Ces données s’arrêtent à { $week }, bien avant la semaine à planifier.
tally-plan-instead = Planifier plutôt { $week }
tally-places-absent =
    { $absent ->
        [one] { $absent } lieu sur { $places } n’a aucune ligne. Si ses cas sont inconnus, ils sont estimés d’après ceux des autres.
       *[other] { $absent } lieux sur { $places } n’ont aucune ligne. Si leurs cas sont inconnus, ils sont estimés d’après ceux des autres.
    }
tally-weeks-ahead =
    { $weeks ->
        [one] { $weeks } semaine de ce fichier n’est pas antérieure à { $planned }, que vous planifiez. Elle comptera quand vous l’aurez dépassée.
       *[other] { $weeks } semaines de ce fichier ne sont pas antérieures à { $planned }, que vous planifiez. Elles compteront quand vous les aurez dépassées.
    }
